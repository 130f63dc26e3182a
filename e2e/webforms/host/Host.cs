// Serves a Web Forms site with Mono's System.Web on loopback. Usage: mono Host.exe SITE_FOLDER
using System;
using System.Net;
using System.Net.Sockets;
using System.Threading;
using System.Web;
using System.Web.Hosting;

public class Host : MarshalByRefObject
{
    public static void Main(string[] args)
    {
        var host = (Host)ApplicationHost.CreateApplicationHost(typeof(Host), "/", args[0]);
        Console.WriteLine(host.Listen(args[0]));
        // Ends with whoever started it.
        Console.In.ReadToEnd();
        Environment.Exit(0);
    }

    public override object InitializeLifetimeService() { return null; }

    public string Listen(string folder)
    {
        var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        string url = "http://127.0.0.1:" + ((IPEndPoint)probe.LocalEndpoint).Port + "/";
        probe.Stop();
        var listener = new HttpListener();
        listener.Prefixes.Add(url);
        listener.Start();
        new Thread(() => {
            while (true) HttpRuntime.ProcessRequest(new ListenerRequest(listener.GetContext(), folder));
        }) { IsBackground = true }.Start();
        return url;
    }
}
