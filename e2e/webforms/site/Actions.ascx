<%@ Control Language="C#" %>
<script runat="server">
  void Page_Load() { if (!IsPostBack) Greeting.Text = "Choose how this postback ends."; }
  // Mono would send its wrapper's message, where ASP.NET sends the exception's own.
  void Unwrap(object sender, AsyncPostBackErrorEventArgs e) { Scripts.AsyncPostBackErrorMessage = e.Exception.GetBaseException().Message; }
  void Act(object sender, CommandEventArgs e) {
    switch (e.CommandName) {
      case "Throw": throw new InvalidOperationException("No customer is called " + Name.Text);
      case "Leave": Response.Redirect("~/Counter.aspx?ballast=5000&token=private"); break;
      case "Expire": Response.Redirect("~/Login.aspx?ReturnUrl=" + Server.UrlEncode(Request.RawUrl)); break;
      case "Write": Response.Write("Saved<br>"); break;
      default: Greeting.Text += " Again."; break;
    }
  }
</script>
<asp:ScriptManager ID="Scripts" OnAsyncPostBackError="Unwrap" runat="server" />
<asp:Label ID="Greeting" runat="server" />
<asp:TextBox ID="Name" runat="server" />
<asp:Button ID="Stay" Text="Stay" CommandName="Stay" OnCommand="Act" runat="server" />
<asp:Button ID="Throw" Text="Throw" CommandName="Throw" OnCommand="Act" runat="server" />
<asp:Button ID="Leave" Text="Leave" CommandName="Leave" OnCommand="Act" runat="server" />
<asp:Button ID="Expire" Text="Expire" CommandName="Expire" OnCommand="Act" runat="server" />
<asp:UpdatePanel ID="Panel" runat="server">
  <ContentTemplate>
    <asp:Button ID="PanelThrow" Text="Throw" CommandName="Throw" OnCommand="Act" runat="server" />
    <asp:Button ID="PanelLeave" Text="Leave" CommandName="Leave" OnCommand="Act" runat="server" />
    <asp:Button ID="PanelExpire" Text="Expire" CommandName="Expire" OnCommand="Act" runat="server" />
    <asp:Button ID="PanelWrite" Text="Write" CommandName="Write" OnCommand="Act" runat="server" />
  </ContentTemplate>
</asp:UpdatePanel>
