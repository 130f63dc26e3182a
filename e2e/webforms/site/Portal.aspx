<%@ Page Language="C#" MasterPageFile="~/Site.master" %>
<script runat="server">
  void Page_Load() { ViewState["Ballast"] = new string('x', 3000); }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server"><iframe src="Counter.aspx" title="Counter"></iframe></asp:Content>
