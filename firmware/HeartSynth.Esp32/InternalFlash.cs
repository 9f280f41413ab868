using System.IO;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Esp32
{
    /// <summary>The runtime's littlefs partition: 3 MB on a 16 MB module. Closing a file commits it.</summary>
    internal sealed class InternalFlash : IFlash
    {
        private const string Root = @"I:\";

        public byte[]? Read(string name) => File.Exists(Root + name) ? File.ReadAllBytes(Root + name) : null;

        public void Write(string name, byte[] bytes) => File.WriteAllBytes(Root + name, bytes);

        public void Delete(string name) => File.Delete(Root + name);
    }
}
