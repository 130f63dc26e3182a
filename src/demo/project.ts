// The source that the demo's page would have. It is written out, so that it can be opened and edited.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const FILES = {
  'Web.config': `<?xml version="1.0"?>
<configuration>
  <system.web>
    <compilation targetFramework="4.8" />
  </system.web>
</configuration>
`,
  'Site.master': `<%@ Master Language="C#" %>
<!DOCTYPE html>
<html lang="en">
<head runat="server"><title></title></head>
<body>
  <form id="Form" runat="server">
    <asp:ContentPlaceHolder ID="Main" runat="server" />
  </form>
</body>
</html>
`,
  'Orders.aspx': `<%@ Page Title="Orders" Language="C#" MasterPageFile="~/Site.master" CodeFile="Orders.aspx.cs" Inherits="OrdersPage" %>

<asp:Content ContentPlaceHolderID="Main" runat="server">
  <h1>Orders</h1>
  <p>
    <label>Region
      <asp:DropDownList ID="Region" runat="server" AutoPostBack="true" OnSelectedIndexChanged="Region_Changed" />
    </label>
    <asp:Button ID="Count" runat="server" Text="Count" OnClick="Count_Click" />
    <asp:Label ID="Clicks" runat="server" />
    <asp:Button ID="More" runat="server" Text="Show 100 more" OnClick="More_Click" />
  </p>
  <asp:GridView ID="Orders" runat="server" GridLines="None" />
</asp:Content>
`,
  'Orders.aspx.cs': `using System;
using System.Web.UI;

public partial class OrdersPage : Page
{
    protected void Page_Load(object sender, EventArgs e)
    {
        if (!IsPostBack)
        {
            ViewState["Clicks"] = 0;
            ViewState["RowCount"] = 500;
            Region.DataSource = Sales.Regions();
            Region.DataBind();
        }
    }

    protected void Page_PreRender(object sender, EventArgs e)
    {
        Clicks.Text = "Clicks: " + ViewState["Clicks"];
        Orders.DataSource = Sales.Orders(Region.SelectedValue, (int)ViewState["RowCount"]);
        Orders.DataBind();
    }

    protected void Region_Changed(object sender, EventArgs e)
    {
        Trace.Write("Region", Region.SelectedValue);
    }

    protected void Count_Click(object sender, EventArgs e)
    {
        ViewState["Clicks"] = (int)ViewState["Clicks"] + 1;
    }

    protected void More_Click(object sender, EventArgs e)
    {
        ViewState["RowCount"] = (int)ViewState["RowCount"] + 100;
    }
}
`,
};

export async function writeDemoProject(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) await writeFile(join(folder, name), text);
}

/** The one edit that the simulation follows. */
export async function isGridOff(folder: string): Promise<boolean> {
  const markup = await readFile(join(folder, 'Orders.aspx'), 'utf8').catch(() => '');
  return /<asp:GridView\b[^>]*\b(EnableViewState="false"|ViewStateMode="Disabled")/i.test(markup);
}
