using HeartSynth.Core;
using HeartSynth.Core.Link;

namespace HeartSynth.Firmware.Storage
{
    /// <summary>
    /// The last capture: a file for each second, and one with its result. That one is deleted first and written last, so a power cut
    /// leaves a whole capture or none. There is no room in flash to keep the old one meanwhile.
    /// </summary>
    internal sealed class CaptureStore
    {
        private const string ResultName = "capture";

        private readonly FlashFiles _files;

        // Only while the flash would not take it.
        private Capture? _unsaved;

        // A host reads a block in several pieces.
        private byte[]? _block;
        private int _blockIndex;

        public CaptureStore(FlashFiles files)
        {
            _files = files;
            byte[]? content = files.Unseal(files.Read(ResultName));
            Entry = content == null ? null : LogEntry.Read(new ByteReader(content));
        }

        /// <summary>The result of the capture that is held; null if none is.</summary>
        public LogEntry? Entry { get; private set; }

        /// <summary>If the flash fails, returns false and holds the capture in memory until <see cref="FreeMemory"/>.</summary>
        public bool TrySave(LogEntry entry, Capture capture)
        {
            Entry = entry;
            _unsaved = capture;
            _block = null;
            int count = CaptureBlock.CountFor(capture.SampleCount);
            bool saved = _files.TryDelete(ResultName);
            for (int index = 0; saved && index < count; index++)
            {
                ByteWriter block = new ByteWriter().WriteInt(entry.Tag).WriteBlock(CaptureBlock.Pack(capture, index));
                saved = _files.TryWriteSealed(NameOf(index), block.ToArray());
            }

            saved = saved && _files.TryWriteSealed(ResultName, entry.WriteTo(new ByteWriter()).ToArray());

            // What is left of a longer capture, or of this one, would take the room that the log needs.
            for (int index = saved ? count : 0; index < VestSettings.MaxSeconds; index++)
            {
                _files.TryDelete(NameOf(index));
            }

            _unsaved = saved ? null : capture;
            return saved;
        }

        /// <summary>Call before recording, which needs the heap.</summary>
        public void FreeMemory()
        {
            Entry = _unsaved == null ? Entry : null;
            _unsaved = null;
            _block = null;
        }

        /// <summary>One second, in the form of <see cref="CaptureBlock"/>.</summary>
        public byte[] ReadBlock(int tag, int index)
        {
            if (Entry == null || Entry.Tag != tag || index >= CaptureBlock.CountFor(Entry.SampleCount))
            {
                throw new RefusedException(Refusal.NoCapture, "It keeps only its last one.");
            }

            if (_block == null || _blockIndex != index)
            {
                _block = _unsaved == null ? Load(tag, index) : CaptureBlock.Pack(_unsaved, index);
                _blockIndex = index;
            }

            return _block;
        }

        private static string NameOf(int index) => "second" + index;

        private byte[] Load(int tag, int index)
        {
            byte[]? content = _files.Unseal(_files.Read(NameOf(index)));
            ByteReader? reader = content == null ? null : new ByteReader(content);
            if (reader == null || reader.ReadInt() != tag)
            {
                throw new RefusedException(Refusal.NoCapture, "Its copy in flash is damaged.");
            }

            return reader.ReadBlock();
        }
    }
}
