<%@ Page Language="C#" MasterPageFile="Site.master" %>
<script runat="server">
  // The classic mistake: a click swaps a control, and the next request builds the old one again.
  void Page_Load() {
    var grid = new GridView { ID = "Orders" };
    Slot.Controls.Add(grid);
    if (IsPostBack) return;
    grid.DataSource = Shop.Data.Orders(2);
    grid.DataBind();
  }
  void Swap(object sender, EventArgs e) {
    var label = new Label { ID = "Empty" };
    Slot.Controls.Clear();
    Slot.Controls.Add(label);
    label.Text = "No orders";
  }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:Button ID="Go" Text="Go" OnClick="Swap" runat="server" />
  <asp:PlaceHolder ID="Slot" runat="server" />
</asp:Content>
