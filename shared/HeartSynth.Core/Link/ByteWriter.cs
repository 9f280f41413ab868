using System;

namespace HeartSynth.Core.Link
{
    /// <summary>Builds a little-endian message. Each call returns the writer.</summary>
    public sealed class ByteWriter
    {
        private byte[] _bytes = new byte[128];
        private int _length;

        public ByteWriter WriteByte(int value)
        {
            Reserve(1);
            _bytes[_length++] = (byte)value;
            return this;
        }

        public ByteWriter WriteShort(int value) => WriteByte(value).WriteByte(value >> 8);

        public ByteWriter WriteInt(int value) => WriteShort(value).WriteShort(value >> 16);

        public ByteWriter WriteFlag(bool value) => WriteByte(value ? 1 : 0);

        /// <summary>A 16-bit length, then ASCII.</summary>
        public ByteWriter WriteText(string text)
        {
            char[] characters = text.ToCharArray();
            WriteShort(characters.Length);
            foreach (char character in characters)
            {
                WriteByte(character < 128 ? character : '?');
            }

            return this;
        }

        public ByteWriter WriteBytes(byte[] bytes, int offset, int count)
        {
            Reserve(count);
            Array.Copy(bytes, offset, _bytes, _length, count);
            _length += count;
            return this;
        }

        /// <summary>A 16-bit length, then the bytes.</summary>
        public ByteWriter WriteBlock(byte[] bytes) => WriteShort(bytes.Length).WriteBytes(bytes, 0, bytes.Length);

        public byte[] ToArray()
        {
            var bytes = new byte[_length];
            Array.Copy(_bytes, bytes, _length);
            return bytes;
        }

        private void Reserve(int count)
        {
            if (_length + count > _bytes.Length)
            {
                var larger = new byte[(2 * _length) + count];
                Array.Copy(_bytes, larger, _length);
                _bytes = larger;
            }
        }
    }
}
