using HeartSynth.Core.Link;
using HeartSynth.Device;
using HeartSynth.Device.Virtual;
using HeartSynth.Screening;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Benchmarks.Firmware;

/// <summary>
/// The heap that the longest capture needs, with a full log and two tables. The firmware collects before it records and before it
/// analyses; each figure is what is live then, plus all that is allocated until the next, as if nothing were freed in between.
/// </summary>
/// <remarks>These are .NET's object sizes. The interpreter's differ by a few bytes an object, and nearly all here is long arrays.</remarks>
internal static class FirmwareHeap
{
    public static void Print()
    {
        Console.WriteLine("The firmware's heap for a 30 s capture, in MB. The limit is 4.");
        using var vest = new VirtualVest();
        using VestClient client = vest.Connect();
        client.Push(Tables.Load("abnormal").Bytes);
        client.Push(Tables.Load("murmur").Bytes);
        vest.Play(new Recording(1000, [.. Enumerable.Range(1, 7).Select(n => new Channel($"{n}", ChannelKind.Sound, new float[100]))]));
        for (int i = 0; i < VestStatus.LogCapacity; i++)
        {
            client.Screen();
        }

        // The patient is made on first use, which must not be counted.
        vest.Play(new PatientOptions { Kind = PatientKind.Abnormal, Seed = 1, HeartRateBpm = 180 });
        client.Preview();
        foreach (int rateHz in (int[])[1000, 2000])
        {
            client.Configure(new VestSettings { CaptureSeconds = VestSettings.MaxSeconds, SampleRateHz = rateHz });
            double[] megabytes = [.. Measure(vest).Select(bytes => bytes / 1e6)];
            Console.WriteLine($"{rateHz} SPS: idle {megabytes[0]:0.00}, capturing {megabytes[1]:0.00}, analysing {megabytes[2]:0.00}");
        }
    }

    private static List<long> Measure(VirtualVest vest)
    {
        vest.Board.SwitchOff();
        long outside = GC.GetTotalMemory(forceFullCollection: true);
        vest.PowerCycle();
        long idle = Live();
        var marks = new List<(long Live, long Allocated)>();
        vest.Board.Panel.Collecting += Mark;

        // The first announcement after the second collection says that the analysis is over.
        vest.Board.Cable.Listener = _ =>
        {
            if (marks.Count == 2)
            {
                Mark();
            }
        };
        vest.PressButton(hold: true);
        vest.Board.Cable.Listener = null;
        vest.Board.Panel.Collecting -= Mark;
        return [idle, .. marks.Zip(marks.Skip(1), (from, to) => from.Live + to.Allocated - from.Allocated)];

        long Live() => GC.GetTotalMemory(forceFullCollection: true) - outside;

        void Mark() => marks.Add((Live(), GC.GetAllocatedBytesForCurrentThread()));
    }
}
