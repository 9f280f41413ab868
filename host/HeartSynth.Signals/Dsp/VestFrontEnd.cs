using System.Numerics;
using static HeartSynth.Signals.AnalogueFilter;

namespace HeartSynth.Signals;

/// <summary>The analogue filters between the vest's sensors and its ADC, at unit gain. Their corners are those of hardware/spice.</summary>
public static class VestFrontEnd
{
    /// <summary>The second low-pass peaks so as to cancel the droop of the ADC's filter.</summary>
    public static Complex Microphone(double hz) => HighPass(hz, 6.4) * LowPass(hz, 254, 0.72) * LowPass(hz, 407, 3.52);

    public static Complex Ecg(double hz) => HighPass(hz, 0.48) * LowPass(hz, 160) * LowPass(hz, 170);
}
