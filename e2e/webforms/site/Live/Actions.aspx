<%@ Page Language="C#" MasterPageFile="~/Site.master" %>
<%@ Register TagPrefix="shop" TagName="Actions" Src="~/Actions.ascx" %>
<asp:Content ContentPlaceHolderID="Main" runat="server"><shop:Actions ID="Do" runat="server" /></asp:Content>
