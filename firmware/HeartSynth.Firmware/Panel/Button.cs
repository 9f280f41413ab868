using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Panel
{
    /// <summary>Turns the button's level into presses. One that is down at power-up, or stays down, starts nothing more.</summary>
    internal sealed class Button
    {
        private const int BounceMicroseconds = 30_000;
        private const int HoldMicroseconds = 2_000_000;

        // Longer than this between two polls, the program was busy, and what the button did meanwhile is not known.
        private const int BlindMicroseconds = 500_000;

        private readonly IPanel _panel;
        private readonly IClock _clock;
        private long _polledAt;
        private long _changedAt;
        private bool _level = true;
        private bool _armed;
        private bool _down;

        public Button(IPanel panel, IClock clock)
        {
            _panel = panel;
            _clock = clock;
        }

        public Press Poll()
        {
            long now = _clock.Microseconds();
            bool level = _panel.IsButtonDown();
            if (now - _polledAt > BlindMicroseconds)
            {
                _armed = _down = false;
            }

            _polledAt = now;
            if (level != _level)
            {
                _level = level;
                _changedAt = now;
            }

            if (now - _changedAt < BounceMicroseconds)
            {
                return Press.None;
            }

            if (!level)
            {
                Press press = _down ? Press.Short : Press.None;
                _armed = true;
                _down = false;
                return press;
            }

            _down = _armed;
            if (_down && now - _changedAt >= HoldMicroseconds)
            {
                _armed = _down = false;
                return Press.Held;
            }

            return Press.None;
        }
    }
}
