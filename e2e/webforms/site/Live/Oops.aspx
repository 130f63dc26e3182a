<%@ Page Language="C#" MasterPageFile="~/Site.master" %>
<asp:Content ContentPlaceHolderID="Main" runat="server">Something went wrong.</asp:Content>
