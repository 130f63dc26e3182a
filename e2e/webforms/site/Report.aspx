<%@ Page Language="C#" MasterPageFile="~/Site.master" %>
<script runat="server">
  void Page_Load() {
    Report.DataSource = Shop.Data.Orders(200);
    Report.DataBind();
    if (IsPostBack) return;
    Archive.DataSource = Shop.Data.Orders(120);
    Archive.DataBind();
  }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:Button ID="Refresh" Text="Refresh" runat="server" />
  <asp:GridView ID="Report" runat="server" />
  <asp:Repeater ID="Archive" runat="server">
    <ItemTemplate><p><%# Eval("Customer") %>, <%# Eval("City") %>: <%# Eval("Note") %></p></ItemTemplate>
  </asp:Repeater>
</asp:Content>
