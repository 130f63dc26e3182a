<%@ Page Language="C#" MasterPageFile="Site.master" %>
<script runat="server">
  void Page_Load() {
    if (IsPostBack) return;
    ViewState["Basket"] = new Shop.Basket { Owner = "Customer 101", Items = new System.Collections.Generic.List<string> { "Kettle" } };
    ViewState["Orders"] = Shop.Data.Orders(40);
  }
  void Buy(object sender, EventArgs e) {
    ((Shop.Basket)ViewState["Basket"]).Items.Add("Rug");
    ((System.Data.DataTable)ViewState["Orders"]).Rows[2]["City"] = "Lund";
  }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:Button ID="Add" Text="Add" OnClick="Buy" runat="server" />
</asp:Content>
