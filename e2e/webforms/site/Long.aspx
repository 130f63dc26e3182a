<%@ Page Language="C#" MasterPageFile="Site.master" Inherits="Shop.TestPage" %>
<script runat="server">
  void Page_Load() {
    Orders.ShowHeader = Request["bare"] == null;
    if (Request["edit"] != null) Orders.EditIndex = 444;
    Orders.DataSource = Shop.Data.Orders(1000);
    Archive.DataSource = Shop.Data.Orders(600);
    News.DataSource = Shop.Data.Orders(400);
    News.DataBind();
    if (Request["box"] != null) News.Items[222].Controls.Add(new TextBox { ID = "Reply" });
    Orders.DataBind();
    Archive.DataBind();
    if (Request["button"] != null) Archive.Items[333].Cells[0].Controls.Add(new Button { ID = "Drop" });
    After.Text = "A note that stands after both of the grids";
  }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:Button ID="Refresh" Text="Refresh" runat="server" />
  <asp:GridView ID="Orders" AutoGenerateColumns="false" runat="server">
    <Columns>
      <asp:BoundField DataField="Customer" HeaderText="Customer" />
      <asp:BoundField DataField="City" HeaderText="City" />
      <asp:TemplateField><ItemTemplate><asp:Label ID="Note" Text='<%# Eval("Note") %>' runat="server" /></ItemTemplate></asp:TemplateField>
    </Columns>
  </asp:GridView>
  <asp:DataGrid ID="Archive" runat="server" />
  <asp:Repeater ID="News" runat="server">
    <HeaderTemplate><ul></HeaderTemplate>
    <ItemTemplate><li><%# Eval("City") %>: <asp:Label ID="Who" Text='<%# Eval("Note") %>' runat="server" /></li></ItemTemplate>
    <FooterTemplate></ul></FooterTemplate>
  </asp:Repeater>
  <asp:Label ID="After" runat="server" />
</asp:Content>
