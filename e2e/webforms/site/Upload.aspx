<%@ Page Language="C#" MasterPageFile="Site.master" %>
<script runat="server">
  void Take(object sender, EventArgs e) { Result.Text = "Got " + File.FileBytes.Length + " bytes"; }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:FileUpload ID="File" runat="server" />
  <asp:Button ID="Send" Text="Send" OnClick="Take" runat="server" />
  <asp:Label ID="Result" runat="server" />
</asp:Content>
