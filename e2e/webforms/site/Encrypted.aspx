<%@ Page Language="C#" MasterPageFile="~/Site.master" %>
<script runat="server">
  void Page_Init() { RegisterRequiresViewStateEncryption(); }
  void Page_Load() { ViewState["Secret"] = "Only with the key"; }
  void CountUp(object sender, EventArgs e) { Clicks.Text = (int.Parse(Clicks.Text) + 1).ToString(); }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:Button ID="Count" Text="Count" OnClick="CountUp" runat="server" />
  <asp:Label ID="Clicks" Text="0" runat="server" />
</asp:Content>
