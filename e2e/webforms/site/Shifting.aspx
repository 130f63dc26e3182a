<%@ Page Language="C#" MasterPageFile="Site.master" %>
<script runat="server">
  // The classic mistake: a postback builds other controls than those that saved the state.
  void Page_Load() {
    if (IsPostBack) { Slot.Controls.Add(new GridView()); return; }
    var label = new Label();
    Slot.Controls.Add(label);
    label.Text = "A label for now";
  }
</script>
<asp:Content ContentPlaceHolderID="Main" runat="server">
  <asp:Button ID="Go" Text="Go" runat="server" />
  <asp:PlaceHolder ID="Slot" runat="server" />
</asp:Content>
