using HeartSynth.Core.Link;

namespace HeartSynth.Firmware.Storage
{
    /// <summary>
    /// A record that a power cut cannot tear, kept as NAME.a and NAME.b. A change is written to the first and then to the second,
    /// so one of them is always whole, and the first counts if it is. Unlike two files written in turn, the copies are equal at rest:
    /// when one rots, the other is not an older state.
    /// </summary>
    internal sealed class MirroredFile
    {
        private readonly FlashFiles _files;
        private readonly string _first;
        private readonly string _second;
        private bool _secondIsBehind;

        /// <summary>Reads the record, and mends the copy that is torn or behind.</summary>
        public MirroredFile(FlashFiles files, string name)
        {
            _files = files;
            _first = name + ".a";
            _second = name + ".b";
            byte[]? first = files.Read(_first);
            byte[]? second = files.Read(_second);
            byte[]? secondContent = files.Unseal(second);
            Content = files.Unseal(first);
            if (Content != null)
            {
                _secondIsBehind =
                    (secondContent == null || !FlashFiles.AreSame(first!, second!)) && !files.TryWriteSealed(_second, Content);
            }
            else if (secondContent != null)
            {
                Content = secondContent;
                files.TryWriteSealed(_first, Content);
            }
            else
            {
                // A torn first copy with no second is a record that was never made.
                IsLost = second != null;
            }
        }

        /// <summary>Null if it was never saved, or is lost.</summary>
        public byte[]? Content { get; private set; }

        /// <summary>It was saved once, and neither copy can be read.</summary>
        public bool IsLost { get; private set; }

        /// <summary>False if the flash would not take it; the record is then as it was.</summary>
        public bool TrySave(ByteWriter writer)
        {
            // The only good copy is never the one being written.
            if (_secondIsBehind && !_files.TryWriteSealed(_second, Content!))
            {
                return false;
            }

            _secondIsBehind = false;
            byte[] content = writer.ToArray();
            if (!_files.TryWriteSealed(_first, content))
            {
                // A write can fail and yet be whole, and must not take effect at the next power-up.
                _files.TryDelete(_first);
                return false;
            }

            Content = content;
            IsLost = false;
            _secondIsBehind = !_files.TryWriteSealed(_second, content);
            return true;
        }

        /// <exception cref="RefusedException">The flash would not take it.</exception>
        public void Save(ByteWriter writer)
        {
            if (!TrySave(writer))
            {
                throw new RefusedException(Refusal.FlashFailed);
            }
        }

        public void Delete()
        {
            _secondIsBehind = Content != null;
            if (_files.TryDelete(_second) && _files.TryDelete(_first))
            {
                Content = null;
                IsLost = _secondIsBehind = false;
            }
        }
    }
}
