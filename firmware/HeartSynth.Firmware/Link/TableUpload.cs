using System;
using HeartSynth.Core;
using HeartSynth.Core.Link;

namespace HeartSynth.Firmware.Link
{
    /// <summary>Gathers a pushed table in memory, so that a push that is given up leaves no trace.</summary>
    internal sealed class TableUpload
    {
        private byte[]? _bytes;
        private int _received;

        public void Begin(int length)
        {
            _bytes = null;
            if (length < 1 || length > Table.MaxBytes)
            {
                throw new RefusedException(Refusal.BadTable, "A table has 1 to " + Table.MaxBytes + " bytes, and this has " + length + ".");
            }

            _bytes = new byte[length];
            _received = 0;
        }

        public void Add(int offset, byte[] chunk)
        {
            if (_bytes == null || offset != _received || chunk.Length > _bytes.Length - offset)
            {
                throw new RefusedException(Refusal.BadRequest, "That part of the table is out of place.");
            }

            Array.Copy(chunk, 0, _bytes, offset, chunk.Length);
            _received += chunk.Length;
        }

        public byte[] Finish()
        {
            byte[]? bytes = _bytes;
            _bytes = null;
            if (bytes == null || _received < bytes.Length)
            {
                throw new RefusedException(Refusal.BadRequest, "Not all of the table has come.");
            }

            return bytes;
        }
    }
}
