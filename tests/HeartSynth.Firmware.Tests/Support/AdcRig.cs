using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Acquisition;
using HeartSynth.Firmware.Adc;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Tests;

/// <summary>The driver and the capture code on a virtual ADC, with no more of the vest.</summary>
internal sealed class AdcRig : ISpiBus, IClock
{
    public const double VoltsPerCode = 1.2 / (1 << 23);

    /// <summary>Far above the noise, so that a sample's value tells its place in time.</summary>
    public const int RampCodesPerMs = 400;

    private int _burst;
    private long _overrunsAtStart;
    private long _damagedAtStart;

    public AdcRig(VestFaults faults = null, int seed = 1)
    {
        Faults = faults ?? new VestFaults();
        Adc = new VirtualAdc(Clock, Faults, seed);
        Adc.Converter.Input = (channel, seconds) => ((seconds * 1000 * RampCodesPerMs) - 6_000_000 + (channel * 100_000)) * VoltsPerCode;
        Driver = new Ads131M08(this, this);
    }

    public VirtualClock Clock { get; } = new();

    public VestFaults Faults { get; }

    public VirtualAdc Adc { get; }

    public Ads131M08 Driver { get; }

    /// <summary>Called with the number of each of a capture's transfers before it starts; the lead-in is 0.</summary>
    public Action<int> BeforeBurst { get; set; }

    public Action<int, byte[]> AfterBurst { get; set; }

    /// <summary>By the ADC's own count, since the lead-in.</summary>
    public long Overruns => Adc.Overruns - _overrunsAtStart;

    public long DamagedSamples => Adc.DamagedSamples - _damagedAtStart;

    public static int[] Gains(int gain) => [.. Enumerable.Repeat(gain, 8)];

    /// <summary>Fails if any sample is out of its place by half a millisecond, or was filled in badly.</summary>
    public static void AssertRamp(Take take, double driftPpm, int count = int.MaxValue)
    {
        for (int channel = 0; channel < 8; channel++)
        {
            // The first samples may themselves be a gap, with nothing before it to draw a line from.
            const int First = 60;
            int[] samples = take.Channels[channel];
            for (int i = First; i < Math.Min(count, take.Capture.SampleCount); i++)
            {
                double expected = take.Channels[0][First] + (channel * 100_000) + ((i - First) * RampCodesPerMs / (1 + (driftPpm / 1e6)));
                if (Math.Abs(samples[i] - expected) > 0.4 * RampCodesPerMs)
                {
                    Assert.Fail($"Channel {channel}, sample {i}: {samples[i]} where {expected:0} was due.");
                }
            }
        }
    }

    public Take Record(int milliseconds, int rateHz = 1000, int gain = 1, int channelMask = 0xFF)
    {
        AdcRate rate = AdcRate.Of(rateHz);
        var bursts = new Bursts(rate, Timeline.SamplesNeeded(rate, milliseconds));
        Driver.Start(rate, Gains(gain), AdcInput.Pins);
        _burst = 0;
        bursts.Record(this, this);
        return FrameWalker.Walk(bursts, milliseconds, channelMask);
    }

    public void Wait(int microseconds) => Clock.Advance(microseconds * 1000L);

    public void SetClock(int frequencyHz) => Adc.SetClock(frequencyHz);

    public void Transfer(byte[] write, byte[] read)
    {
        if (read.Length == AdcFrame.Bytes)
        {
            Adc.Transfer(write, read);
            return;
        }

        BeforeBurst?.Invoke(_burst);
        Adc.Transfer(write, read);
        AfterBurst?.Invoke(_burst, read);
        if (_burst++ == 0)
        {
            (_overrunsAtStart, _damagedAtStart) = (Adc.Overruns, Adc.DamagedSamples);
        }
    }

    public long Microseconds() => Clock.Microseconds();

    public void Sleep(int milliseconds) => Clock.Sleep(milliseconds);
}
