using System;

namespace HeartSynth.Core.Link
{
    /// <summary>Finds frames in a byte stream that may also hold noise, boot messages and frames cut short.</summary>
    public sealed class FrameDecoder
    {
        /// <summary>The most that <see cref="Append"/> takes at once.</summary>
        public const int AppendBytes = 1024;

        private readonly IChecksum _checksum;
        private readonly int _maxPayloadBytes;
        private readonly byte[] _buffer;
        private int _start;
        private int _end;

        public FrameDecoder(int maxPayloadBytes, IChecksum checksum)
        {
            _checksum = checksum;
            _maxPayloadBytes = maxPayloadBytes;
            _buffer = new byte[Frame.HeaderBytes + maxPayloadBytes + Trailer.Bytes + AppendBytes];
        }

        /// <summary>Call only once <see cref="Next"/> has returned null.</summary>
        public void Append(byte[] bytes, int count)
        {
            if (_start > 0)
            {
                Array.Copy(_buffer, _start, _buffer, 0, _end - _start);
                _end -= _start;
                _start = 0;
            }

            Array.Copy(bytes, 0, _buffer, _end, count);
            _end += count;
        }

        /// <summary>Forgets a frame whose end never came.</summary>
        public void Clear() => _start = _end = 0;

        /// <summary>The next frame, or null if more bytes are needed.</summary>
        public Frame? Next()
        {
            byte[] buffer = _buffer;
            for (; _end - _start >= Frame.HeaderBytes; _start++)
            {
                int at = _start;
                if (buffer[at] != Frame.FirstSync || buffer[at + 1] != Frame.SecondSync)
                {
                    continue;
                }

                int length = WordAt(at + 6);
                if (length > _maxPayloadBytes || (_checksum.Compute(buffer, at, Frame.CheckedHeaderBytes) & 0xFFFF) != WordAt(at + 8))
                {
                    continue;
                }

                int total = Frame.HeaderBytes + length + Trailer.Bytes;
                if (_end - at < total)
                {
                    return null;
                }

                bool intact = Trailer.Matches(buffer, at, total, _checksum);
                var payload = new byte[intact ? length : 0];
                Array.Copy(buffer, at + Frame.HeaderBytes, payload, 0, payload.Length);

                // A frame that lost bytes has swallowed the start of the next one, so the search goes on inside it.
                _start += intact ? total : 1;
                return new Frame((FrameType)buffer[at + 3], WordAt(at + 4), payload)
                {
                    Version = buffer[at + 2],
                    Crc = Trailer.Stored(buffer, at + total),
                    IsDamaged = !intact,
                };
            }

            return null;
        }

        private int WordAt(int at) => _buffer[at] | (_buffer[at + 1] << 8);
    }
}
