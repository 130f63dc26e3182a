using System;
using System.IO;
using System.Linq;
using System.Net;
using System.Web;

// Hands one HttpListener request to ASP.NET, and buffers the response.
public class ListenerRequest : HttpWorkerRequest
{
    readonly HttpListenerRequest request;
    readonly HttpListenerResponse response;
    readonly string folder;
    readonly MemoryStream input = new MemoryStream();
    readonly MemoryStream output = new MemoryStream();

    public ListenerRequest(HttpListenerContext context, string folder)
    {
        request = context.Request;
        response = context.Response;
        this.folder = folder;
        // Read whole, so that a refused body still gets its error page rather than a reset.
        try { request.InputStream.CopyTo(input); } catch (IOException) { }
        input.Position = 0;
    }

    public override string GetUriPath() { return request.Url.AbsolutePath; }
    public override string GetFilePath() { return GetUriPath(); }
    public override string GetFilePathTranslated() { return MapPath(GetUriPath()); }
    public override string GetAppPath() { return "/"; }
    public override string GetAppPathTranslated() { return folder; }
    public override string MapPath(string path) { return Path.Combine(folder, path.TrimStart('/')); }
    public override string GetQueryString() { return request.Url.Query.TrimStart('?'); }
    public override string GetRawUrl() { return request.RawUrl; }
    public override string GetHttpVerbName() { return request.HttpMethod; }
    public override string GetHttpVersion() { return "HTTP/1.1"; }
    public override string GetRemoteAddress() { return "127.0.0.1"; }
    public override int GetRemotePort() { return 0; }
    public override string GetLocalAddress() { return "127.0.0.1"; }
    public override int GetLocalPort() { return request.Url.Port; }
    public override string GetServerVariable(string name) { return ""; }
    public override string GetKnownRequestHeader(int index) { return request.Headers[GetKnownRequestHeaderName(index)]; }
    public override string GetUnknownRequestHeader(string name) { return request.Headers[name]; }

    public override string[][] GetUnknownRequestHeaders()
    {
        return request.Headers.AllKeys.Where(name => GetKnownRequestHeaderIndex(name) < 0)
            .Select(name => new[] { name, request.Headers[name] }).ToArray();
    }

    public override int ReadEntityBody(byte[] buffer, int size) { return input.Read(buffer, 0, size); }
    public override void SendStatus(int code, string text) { response.StatusCode = code; }
    public override void SendKnownResponseHeader(int index, string value) { SendUnknownResponseHeader(GetKnownResponseHeaderName(index), value); }

    public override void SendUnknownResponseHeader(string name, string value)
    {
        if (name != "Content-Length" && name != "Transfer-Encoding" && name != "Connection") response.AppendHeader(name, value);
    }

    public override void SendResponseFromMemory(byte[] data, int length) { output.Write(data, 0, length); }
    public override void SendResponseFromFile(string path, long offset, long length) { output.Write(File.ReadAllBytes(path), (int)offset, (int)length); }
    public override void SendResponseFromFile(IntPtr handle, long offset, long length) { throw new NotSupportedException(); }
    public override void FlushResponse(bool isFinal) { }

    public override void EndOfRequest()
    {
        response.KeepAlive = false;
        // The browser may have gone on to another page.
        try { response.Close(output.ToArray(), true); } catch (IOException) { } catch (ObjectDisposedException) { }
    }
}
