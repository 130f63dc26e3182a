/** The keys under which System.Web's own controls save their properties. */
const STOCK_KEYS = new Set(
  `AccessKey AlternateText BackColor BorderColor BorderStyle BorderWidth Checked CommandArgument
   CommandName CssClass DataKeys DataSourceID DataTextField DataValueField Enabled ErrorMessage
   Font_Bold Font_Names Font_Size ForeColor Height ImageUrl NavigateUrl OnClientClick PostBackUrl
   TabIndex Target Text ToolTip ValidateRequestMode ValidationGroup Value Visible Width innerhtml`.split(
    /\s+/,
  ),
);

/** Any other key is likely one that the application's code set with `ViewState["key"]`. */
export function isStockKey(bagKey: string): boolean {
  return STOCK_KEYS.has(bagKey) || bagKey.startsWith('_!');
}
