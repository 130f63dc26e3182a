<%@ Page Language="C#" MasterPageFile="Site.master" %>
<script runat="server">
  void Check(object sender, EventArgs e) { Result.Text = "Welcome"; }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:TextBox ID="User" runat="server" />
  <asp:TextBox ID="Password" TextMode="Password" runat="server" />
  <asp:CheckBox ID="Remember" Text="Remember me" runat="server" />
  <asp:Button ID="SignIn" Text="Sign in" OnClick="Check" runat="server" />
  <asp:Label ID="Result" runat="server" />
</asp:Content>
