using System.Threading;
using HeartSynth.Firmware.Boards;
using nanoFramework.Hardware.Esp32;

namespace HeartSynth.Esp32
{
    internal sealed class TimerClock : IClock
    {
        // The interpreter treats a library's unsigned result as unsigned, whatever the cast, until a signed field has held it.
        private long _microseconds;

        public long Microseconds()
        {
            _microseconds = (long)HighResTimer.GetCurrent();
            return _microseconds;
        }

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
