using System;
using System.Text;
using System.Web.UI;

namespace Shop
{
    // Lets a test see the server's own control tree (?tree), trace the page (?trace),
    // or turn off one control's view state (?off=UniqueID).
    public class TestPage : Page
    {
        protected override void OnInit(EventArgs e)
        {
            base.OnInit(e);
            if (Request["trace"] != null) Trace.IsEnabled = true;
            if (Request["off"] != null) FindControl(Request["off"]).EnableViewState = false;
        }

        protected override void Render(HtmlTextWriter writer)
        {
            base.Render(writer);
            if (Request["tree"] == null) return;
            var lines = new StringBuilder("\nCONTROL TREE\n");
            Describe(this, "", lines);
            writer.Write(lines);
        }

        static void Describe(Control control, string path, StringBuilder lines)
        {
            var types = "";
            for (var type = control.GetType(); type != typeof(object); type = type.BaseType) types += type.Name + " ";
            lines.Append(string.Join("\t", path, control.UniqueID, control.ClientID, types) + "\n");
            for (int index = 0; index < control.Controls.Count; index++)
                Describe(control.Controls[index], (path == "" ? "" : path + "/") + index, lines);
        }
    }
}
