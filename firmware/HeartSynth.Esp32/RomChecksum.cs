using System;
using System.IO.Hashing;
using HeartSynth.Core.Link;

namespace HeartSynth.Esp32
{
    /// <summary>The CRC-32 in the chip's ROM.</summary>
    internal sealed class RomChecksum : IChecksum
    {
        // A field, for the reason given in TimerClock.
        private int _crc;

        public int Compute(byte[] bytes, int offset, int count)
        {
            _crc = (int)Crc32.HashToUInt32(new SpanByte(bytes, offset, count));
            return _crc;
        }
    }
}
