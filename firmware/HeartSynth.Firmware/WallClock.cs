using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware
{
    /// <summary>The date and time. The board has no clock that outlives its power, so each host that connects sets this one.</summary>
    internal sealed class WallClock
    {
        private readonly IClock _clock;
        private int _setTo;
        private long _setAtMicroseconds;

        public WallClock(IClock clock)
        {
            _clock = clock;
        }

        /// <summary>Since the protocol's epoch; 0 until it is set.</summary>
        public int Seconds => _setTo <= 0 ? 0 : _setTo + (int)((_clock.Microseconds() - _setAtMicroseconds) / 1_000_000);

        public void Set(int seconds)
        {
            _setTo = seconds;
            _setAtMicroseconds = _clock.Microseconds();
        }
    }
}
