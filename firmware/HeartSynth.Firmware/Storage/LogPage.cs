using HeartSynth.Core.Link;

namespace HeartSynth.Firmware.Storage
{
    /// <summary>A run of consecutive results in one record. A file for each result would take a whole flash block.</summary>
    internal sealed class LogPage
    {
        public const int Capacity = 16;

        private readonly MirroredFile _file;
        private readonly byte[][] _entries = new byte[Capacity][];
        private int _count;

        public LogPage(FlashFiles files, int index)
        {
            _file = new MirroredFile(files, "log" + index);
            if (_file.Content != null)
            {
                var reader = new ByteReader(_file.Content);
                First = reader.ReadInt();
                while (reader.Remaining > 0)
                {
                    _entries[_count++] = reader.ReadBlock();
                }
            }
        }

        /// <summary>0 if the page is empty.</summary>
        public int First { get; private set; }

        /// <summary>0 if the page is empty.</summary>
        public int Last => _count == 0 ? 0 : First + _count - 1;

        public bool IsLost => _file.IsLost;

        public byte[]? Find(int number) => number >= First && number < First + _count ? _entries[number - First] : null;

        /// <summary>Continues the run, or replaces it if this result does not follow on.</summary>
        public bool TryAppend(int number, byte[] entry)
        {
            int kept = number == Last + 1 ? _count : 0;
            ByteWriter writer = new ByteWriter().WriteInt(number - kept);
            for (int i = 0; i < kept; i++)
            {
                writer.WriteBlock(_entries[i]);
            }

            if (!_file.TrySave(writer.WriteBlock(entry)))
            {
                return false;
            }

            First = number - kept;
            _entries[kept] = entry;
            _count = kept + 1;
            return true;
        }

        public void Erase()
        {
            if (_count > 0 || IsLost)
            {
                _file.Delete();
                First = _count = 0;
            }
        }
    }
}
