using System;
using HeartSynth.Core.Link;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Storage
{
    /// <summary>The flash with its failures turned into results, and files that know whether they are whole.</summary>
    internal sealed class FlashFiles
    {
        private const int Magic = 'H' | ('S' << 8);
        private const int Format = 1;
        private const int HeaderBytes = 3;

        private readonly IFlash _flash;
        private readonly IChecksum _checksum;

        public FlashFiles(IFlash flash, IChecksum checksum)
        {
            _flash = flash;
            _checksum = checksum;
        }

        /// <summary>Null if there is no such file, and empty if it cannot be read.</summary>
        public byte[]? Read(string name)
        {
            try
            {
                return _flash.Read(name);
            }
            catch (Exception)
            {
                return new byte[0];
            }
        }

        public bool TryWrite(string name, byte[] bytes)
        {
            try
            {
                _flash.Write(name, bytes);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        public bool TryDelete(string name)
        {
            try
            {
                _flash.Delete(name);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        /// <summary>Writes the content between a header and a CRC, and reads it back: worn flash can fail without saying so.</summary>
        public bool TryWriteSealed(string name, byte[] content)
        {
            ByteWriter writer = new ByteWriter().WriteShort(Magic).WriteByte(Format).WriteBytes(content, 0, content.Length);
            byte[] file = Trailer.Seal(writer, _checksum);
            byte[]? kept = TryWrite(name, file) ? Read(name) : null;
            return IsWhole(kept) && AreSame(file, kept!);
        }

        /// <summary>A sealed file's content, or null unless it is whole and of this format.</summary>
        public byte[]? Unseal(byte[]? file)
        {
            if (!IsWhole(file))
            {
                return null;
            }

            var content = new byte[file!.Length - HeaderBytes - Trailer.Bytes];
            Array.Copy(file, HeaderBytes, content, 0, content.Length);
            return content;
        }

        /// <summary>For two whole files, by their CRCs.</summary>
        public static bool AreSame(byte[] first, byte[] second) =>
            first.Length == second.Length && Trailer.Stored(first, first.Length) == Trailer.Stored(second, second.Length);

        private bool IsWhole(byte[]? file) =>
            file != null && file.Length >= HeaderBytes + Trailer.Bytes && file.Length <= short.MaxValue
            && (file[0] | (file[1] << 8)) == Magic && file[2] == Format && Trailer.Matches(file, 0, file.Length, _checksum);
    }
}
