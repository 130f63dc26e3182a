<%@ Page Language="C#" MasterPageFile="Site.master" %>
<script runat="server">
  void Page_Load() { From.Text = PreviousPage == null ? "Came directly" : "Came from another page"; }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:Label ID="From" runat="server" />
</asp:Content>
