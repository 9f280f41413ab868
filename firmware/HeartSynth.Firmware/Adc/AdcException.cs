using System;

namespace HeartSynth.Firmware.Adc
{
    /// <summary>The ADC is absent, is another part, or does not keep what is written to it.</summary>
    public sealed class AdcException : Exception
    {
        public AdcException(string message)
            : base(message)
        {
        }
    }
}
