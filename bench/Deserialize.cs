// Times Mono's own ObjectStateFormatter on a payload in base64. Prints the median in milliseconds.
using System;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Web.UI;

class Deserialize
{
    static void Main(string[] args)
    {
        string text = File.ReadAllText(args[0]);
        var times = Enumerable.Range(0, 7).Select(run => {
            GC.Collect();
            var watch = Stopwatch.StartNew();
            new ObjectStateFormatter().Deserialize(text);
            return watch.ElapsedMilliseconds;
        }).OrderBy(time => time).ToList();
        Console.WriteLine(times[times.Count / 2]);
    }
}
