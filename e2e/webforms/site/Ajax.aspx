<%@ Page Language="C#" MasterPageFile="Site.master" Inherits="Shop.TestPage" %>
<%@ Implements Interface="System.Web.UI.ICallbackEventHandler" %>
<script runat="server">
  public void RaiseCallbackEvent(string argument) { }
  public string GetCallbackResult() { return "pong"; }
  void Page_Load() { Ping.Attributes["onclick"] = ClientScript.GetCallbackEventReference(this, "'ping'", "showAnswer", "null"); }
  void AddLine(object sender, EventArgs e) { Log.Text += "One more line. "; }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <script>function showAnswer(answer) { document.getElementById('answer').textContent = answer; }</script>
  <asp:ScriptManager ID="Scripts" runat="server" />
  <asp:UpdatePanel ID="Panel" runat="server">
    <ContentTemplate>
      <asp:Button ID="Add" Text="Add" OnClick="AddLine" runat="server" />
      <asp:Label ID="Log" runat="server" />
    </ContentTemplate>
  </asp:UpdatePanel>
  <span id="Ping" runat="server">Ping</span> <span id="answer"></span>
</asp:Content>
