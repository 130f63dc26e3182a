using System;
using System.IO;
using System.IO.Compression;
using System.Web.UI;

namespace Shop
{
    public class GzipPage : Page
    {
        protected override void SavePageStateToPersistenceMedium(object state)
        {
            var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionMode.Compress)) new ObjectStateFormatter().Serialize(gzip, state);
            ClientScript.RegisterHiddenField("__PACKED", Convert.ToBase64String(packed.ToArray()));
        }

        protected override object LoadPageStateFromPersistenceMedium()
        {
            var packed = new MemoryStream(Convert.FromBase64String(Request.Form["__PACKED"]));
            return new ObjectStateFormatter().Deserialize(new GZipStream(packed, CompressionMode.Decompress));
        }
    }

    public class ServerSidePage : Page
    {
        protected override void SavePageStateToPersistenceMedium(object state)
        {
            string key = Guid.NewGuid().ToString();
            Cache[key] = state;
            ClientScript.RegisterHiddenField("__VIEWSTATE_KEY", key);
        }

        protected override object LoadPageStateFromPersistenceMedium() { return Cache[Request.Form["__VIEWSTATE_KEY"]]; }
    }
}
