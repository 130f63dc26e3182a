using System;
using System.Web.UI;
using System.Web.UI.WebControls;

namespace Shop
{
    // Keeps its value in control state, which EnableViewState cannot turn off.
    public class Stepper : WebControl
    {
        public int Step { get; set; }

        protected override void OnInit(EventArgs e)
        {
            base.OnInit(e);
            Page.RegisterRequiresControlState(this);
        }

        protected override object SaveControlState() { return Step; }
        protected override void LoadControlState(object state) { Step = (int)state; }
        protected override void RenderContents(HtmlTextWriter writer) { writer.Write("Step " + Step); }
    }
}
