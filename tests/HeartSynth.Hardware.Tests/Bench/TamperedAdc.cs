using HeartSynth.Device.Bench;
using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Adc;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Hardware.Tests.Bench;

/// <summary>The virtual ADC behind the pauses of USB, with faults that lie inside the chip and so pass the CRC.</summary>
internal sealed class TamperedAdc : ISpiBus
{
    private readonly VirtualClock _clock = new();
    private readonly VirtualAdc _adc;

    public TamperedAdc(VestFaults faults = null)
    {
        faults ??= new VestFaults();
        faults.PauseMicroseconds = 3700;
        _adc = new VirtualAdc(_clock, faults, seed: 1);
    }

    /// <summary>From a channel and its code to the code that is sent.</summary>
    public Func<int, int, int> Code { get; init; } = (_, code) => code;

    /// <summary>From a frame's reply word to the one that is sent.</summary>
    public Func<int, int> Reply { get; init; } = word => word;

    public BenchReport Run(int? gain = null) => AdcBench.Run(this, _clock, gain);

    public void SetClock(int frequencyHz) => _adc.SetClock(frequencyHz);

    public void Transfer(byte[] write, byte[] read)
    {
        _adc.Transfer(write, read);
        for (int frame = 0; frame < read.Length; frame += AdcFrame.Bytes)
        {
            if (AdcFrame.IsIntact(read, frame))
            {
                Put(read, frame, Reply(AdcFrame.Word(read, frame)) << 8);
                for (int channel = 0; channel < AdcFrame.Channels; channel++)
                {
                    Put(read, frame + 3 + (3 * channel), Code(channel, AdcFrame.Sample(read, frame, channel)));
                }

                Put(read, frame + AdcFrame.CrcOffset, AdcFrame.Crc(read, frame) << 8);
            }
        }
    }

    private static void Put(byte[] bytes, int at, int word) =>
        (bytes[at], bytes[at + 1], bytes[at + 2]) = ((byte)(word >> 16), (byte)(word >> 8), (byte)word);
}
