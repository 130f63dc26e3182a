<%@ Page Language="C#" MasterPageFile="Site.master" Inherits="Shop.TestPage" %>
<script runat="server">
  void Page_Load() {
    for (int n = 1; n <= 3; n++) {
      var label = new Label { ID = "Dynamic" + n };
      Extras.Controls.Add(label);
      if (!IsPostBack) label.Text = "Added in code, number " + n;
    }
    if (IsPostBack) return;
    BindOrders();
    News.DataSource = Offers.DataSource = Customer.DataSource = Shop.Data.Orders(12);
    News.DataBind();
    Offers.DataBind();
    Customer.DataBind();
    Help.NavigateUrl = "Help.aspx?topic=orders";
    Terms.Text = "<p>Orders placed before <b>noon</b> leave the warehouse on the same day.</p>";
    Clicks.Text = "Clicks: 0";
  }
  void BindOrders() { Orders.DataSource = Shop.Data.Orders(250); Orders.DataBind(); }
  void Turn(object sender, GridViewPageEventArgs e) { Orders.PageIndex = e.NewPageIndex; BindOrders(); }
  void CountUp(object sender, EventArgs e) { Clicks.Text = "Clicks: " + (int.Parse(Clicks.Text.Substring(8)) + 1); }
  void Choose(object sender, EventArgs e) { Chosen.Text = "Chosen: " + Customer.SelectedItem.Text; Wizard.Step++; }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:Button ID="Count" Text="Count" OnClick="CountUp" runat="server" />
  <asp:Label ID="Clicks" runat="server" />
  <asp:DropDownList ID="Customer" DataTextField="Customer" DataValueField="Id" AutoPostBack="true" OnSelectedIndexChanged="Choose" runat="server" />
  <asp:Label ID="Chosen" runat="server" />
  <asp:Button ID="Review" Text="Review" PostBackUrl="Review.aspx" runat="server" />
  <shop:Stepper ID="Wizard" runat="server" />
  <asp:HyperLink ID="Help" Text="Help" runat="server" />
  <asp:Panel ID="Legal" runat="server"><asp:Literal ID="Terms" runat="server" /></asp:Panel>
  <asp:PlaceHolder ID="Extras" runat="server" />
  <asp:Repeater ID="News" runat="server">
    <ItemTemplate><p><asp:Label ID="Who" Text='<%# Eval("Customer") %>' runat="server" />: <%# Eval("Note") %></p></ItemTemplate>
  </asp:Repeater>
  <asp:GridView ID="Orders" AutoGenerateColumns="false" AllowPaging="true" PageSize="100" DataKeyNames="Id" OnPageIndexChanging="Turn" runat="server">
    <Columns>
      <asp:BoundField DataField="Id" HeaderText="Order" />
      <asp:BoundField DataField="Customer" HeaderText="Customer" />
      <asp:BoundField DataField="City" HeaderText="City" />
      <asp:BoundField DataField="Note" HeaderText="Note" />
    </Columns>
  </asp:GridView>
  <asp:DataList ID="Offers" runat="server">
    <ItemTemplate><asp:Label ID="Place" Text='<%# Eval("City") %>' runat="server" /></ItemTemplate>
  </asp:DataList>
</asp:Content>
