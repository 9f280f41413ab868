using HeartSynth.Core.Link;

namespace HeartSynth.Firmware.Storage
{
    internal sealed class SettingsStore
    {
        private readonly MirroredFile _file;

        public SettingsStore(FlashFiles files)
        {
            _file = new MirroredFile(files, "settings");
            Current = _file.Content == null ? new VestSettings() : VestSettings.Read(new ByteReader(_file.Content));
        }

        public VestSettings Current { get; private set; }

        /// <summary>The defaults stand in for settings that cannot be read.</summary>
        public bool IsDamaged => _file.IsLost;

        public void Change(VestSettings settings)
        {
            string? problem = settings.FindProblem();
            if (problem != null)
            {
                throw new RefusedException(Refusal.BadSettings, problem);
            }

            _file.Save(settings.WriteTo(new ByteWriter()));
            Current = settings;
        }
    }
}
