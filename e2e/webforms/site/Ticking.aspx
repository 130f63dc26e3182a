<%@ Page Language="C#" MasterPageFile="Site.master" %>
<script runat="server">
  void Page_Init() { if (Request["encrypted"] != null) RegisterRequiresViewStateEncryption(); }
  void Page_Load() {
    if (IsPostBack) return;
    Orders.DataSource = Shop.Data.Orders(60);
    Orders.DataBind();
  }
  // The test sets off the first tick itself.
  void Tick(object sender, EventArgs e) {
    Clock.Interval = 400;
    Ticks.Text = "Tick " + (int.Parse(Ticks.Text.Substring(5)) + 1);
  }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:ScriptManager ID="Scripts" runat="server" />
  <asp:UpdatePanel ID="Panel" runat="server">
    <ContentTemplate>
      <asp:Timer ID="Clock" Interval="3600000" OnTick="Tick" runat="server" />
      <asp:Label ID="Ticks" Text="Tick 0" runat="server" />
    </ContentTemplate>
  </asp:UpdatePanel>
  <asp:GridView ID="Orders" runat="server" />
</asp:Content>
