using System;
using HeartSynth.Core.Link;

namespace HeartSynth.Firmware
{
    /// <summary>The vest will not or cannot do what was asked, and has changed nothing. The host puts it into words.</summary>
    internal sealed class RefusedException : Exception
    {
        public readonly Refusal Refusal;

        /// <summary>A sentence, or nothing.</summary>
        public readonly string Detail;

        public RefusedException(Refusal refusal, string detail = "")
        {
            Refusal = refusal;
            Detail = detail;
        }
    }
}
