using HeartSynth.Core.Link;

namespace HeartSynth.Firmware.Storage
{
    /// <summary>
    /// The results that no host has confirmed, in a ring of pages. Results are numbered without gaps, so whatever is missing between
    /// the last confirmed and the latest was dropped, and no count has to be kept in step with the pages.
    /// </summary>
    internal sealed class ResultLog
    {
        // One page more than the capacity needs, for the one that is being filled.
        private const int PageCount = (VestStatus.LogCapacity / LogPage.Capacity) + 1;

        private readonly LogPage[] _pages = new LogPage[PageCount];
        private readonly MirroredFile _mark;
        private int _confirmed;
        private int _latest;

        public ResultLog(FlashFiles files)
        {
            _mark = new MirroredFile(files, "confirmed");
            if (_mark.Content != null)
            {
                var reader = new ByteReader(_mark.Content);
                _latest = _confirmed = reader.ReadInt();
                IsDamaged = reader.ReadFlag();
            }

            bool lost = _mark.IsLost;
            int oldest = 0;
            for (int index = 0; index < PageCount; index++)
            {
                LogPage page = _pages[index] = new LogPage(files, index);
                lost |= page.IsLost;
                _latest = page.Last > _latest ? page.Last : _latest;
                oldest = page.First > 0 && (oldest == 0 || page.First < oldest) ? page.First : oldest;
            }

            if (_mark.IsLost && oldest > 0)
            {
                // Offering a result twice is harmless.
                _confirmed = oldest - 1;
            }

            if (lost && !IsDamaged)
            {
                // Written down, since a new result may take the lost page's place before any host has heard of it.
                IsDamaged = true;
                _mark.TrySave(Mark(_confirmed, damaged: true));
            }

            CountWaiting();
        }

        public int Waiting { get; private set; }

        public int Dropped => _latest - _confirmed - Waiting;

        /// <summary>Part of the log has been unreadable since the last confirmation.</summary>
        public bool IsDamaged { get; private set; }

        /// <summary>The number before the oldest that can be waiting.</summary>
        private int Floor => _latest - VestStatus.LogCapacity > _confirmed ? _latest - VestStatus.LogCapacity : _confirmed;

        /// <summary>Numbers the entry and stores it; or leaves it <see cref="LogEntry.NotLogged"/> and returns false.</summary>
        public bool TryAppend(LogEntry entry)
        {
            entry.Number = _latest + 1;
            if (!PageOf(entry.Number).TryAppend(entry.Number, entry.WriteTo(new ByteWriter()).ToArray()))
            {
                entry.Number = LogEntry.NotLogged;
                return false;
            }

            _latest++;
            CountWaiting();
            return true;
        }

        /// <summary>Writes the first waiting results after a number, a block each.</summary>
        public ByteWriter WriteAfter(int number, int most, ByteWriter writer)
        {
            for (number = number > Floor ? number : Floor; number < _latest && most > 0;)
            {
                byte[]? entry = Find(++number);
                if (entry != null)
                {
                    writer.WriteBlock(entry);
                    most--;
                }
            }

            return writer;
        }

        /// <summary>The tag proves that the host has this very result, and not another vest's of the same number.</summary>
        public void Confirm(int number, int tag)
        {
            if (number <= _confirmed)
            {
                return;
            }

            byte[]? entry = Find(number);
            if (entry == null || LogEntry.Read(new ByteReader(entry)).Tag != tag)
            {
                throw new RefusedException(Refusal.BadRequest, "Its log has no such result.");
            }

            _mark.Save(Mark(number, damaged: false));
            _confirmed = number;
            IsDamaged = false;
            CountWaiting();
            foreach (LogPage page in _pages)
            {
                // The latest page stays, so that the numbering outlives the loss of the mark.
                if (page.Last <= number && page.Last != _latest)
                {
                    page.Erase();
                }
            }
        }

        private static ByteWriter Mark(int confirmed, bool damaged) => new ByteWriter().WriteInt(confirmed).WriteFlag(damaged);

        private LogPage PageOf(int number) => _pages[(number - 1) / LogPage.Capacity % PageCount];

        private byte[]? Find(int number) => PageOf(number).Find(number);

        private void CountWaiting()
        {
            int floor = Floor;
            Waiting = 0;
            foreach (LogPage page in _pages)
            {
                if (page.Last > floor)
                {
                    Waiting += page.Last - (page.First > floor ? page.First - 1 : floor);
                }
            }
        }
    }
}
