using HeartSynth.Core;
using HeartSynth.Core.Link;
using HeartSynth.Firmware.Acquisition;
using HeartSynth.Firmware.Adc;
using HeartSynth.Firmware.Boards;
using HeartSynth.Firmware.Link;
using HeartSynth.Firmware.Panel;
using HeartSynth.Firmware.Storage;

namespace HeartSynth.Firmware.Examination
{
    /// <summary>
    /// Everything that uses the sensors: it records first and thinks afterwards, and says beforehand how long each will take.
    /// </summary>
    internal sealed class Examiner
    {
        // Holds a whole beat at 30 a minute.
        private const int ContactCheckMs = 2000;
        private const int PreviewMs = 1000;

        private readonly Board _board;
        private readonly VestStore _store;
        private readonly Display _display;
        private readonly LinkServer _link;
        private readonly WallClock _clock;

        public Examiner(Board board, VestStore store, Display display, LinkServer link, WallClock clock)
        {
            _board = board;
            _store = store;
            _display = display;
            _link = link;
            _clock = clock;
        }

        public int Screenings { get; private set; }

        private VestSettings Settings => _store.Settings.Current;

        private int ChannelMask => Settings.ChannelMask & _board.FittedChannels;

        /// <summary>A poor microphone stops it before the long wait. A poor ECG lead does not: the sounds alone give a verdict.</summary>
        public void ScreenAtButton(bool checkContact)
        {
            if (checkContact)
            {
                Begin();
                Lights poor = CheckSensors(ContactCheckMs).Poor;
                if (((int)poor & VestSettings.MicrophoneMask) != 0)
                {
                    _display.ShowPoorContact(poor);
                    return;
                }
            }

            Screen();
        }

        public LogEntry Screen()
        {
            Begin();
            int milliseconds = Settings.CaptureSeconds * 1000;
            milliseconds = milliseconds < _board.LongestCaptureMs ? milliseconds : _board.LongestCaptureMs;
            int time = _clock.Seconds;
            _link.Announce(Stage.Recording, milliseconds);
            Take take = Acquire(milliseconds, Stage.Analysing);
            Capture capture = take.Capture;
            capture.MainsHz = Settings.MainsHz;
            capture.ReferralThreshold = Settings.ReferralThreshold;

            // The raw bytes are garbage by now, and the analysis needs their room in one piece.
            _board.System.CollectGarbage();
            var entry = new LogEntry(Screener.Screen(capture, _store.Tables.Current), take.Frames)
            {
                VestId = _store.VestId,
                Tag = _board.System.NextRandom(),
                Time = time,
                FirmwareVersion = FirmwareVersion.Text,
                TableId = TableIds.Of(_store.Tables.Current),
                SampleCount = capture.SampleCount,
                LostSamples = capture.LostSamples,
                MainsHz = capture.MainsHz,
                ReferralThreshold = capture.ReferralThreshold,
                ChannelMask = ChannelMask,
            };

            // The log comes before the lights, since a vest may be switched off as soon as it has answered.
            _link.Announce(Stage.Storing, milliseconds + 2000);
            _store.KeepResult(entry);
            _display.ShowVerdict(entry.Result);
            Screenings++;
            _store.KeepCapture(entry, capture);
            return entry;
        }

        public ByteWriter Preview(ByteWriter answer)
        {
            SensorCheck check = CheckSensors(PreviewMs);
            _display.ShowSensors(check.Poor);
            return check.WritePreviews(answer);
        }

        public ByteWriter TestSelf(ByteWriter answer)
        {
            _display.ShowBusy();
            _store.LastCapture.FreeMemory();
            _link.Announce(Stage.Checking, SelfTest.ExpectedMs);
            new SelfTest(_board, _store.Files, Settings, answer).Run();
            return answer;
        }

        private void Begin()
        {
            _display.ShowBusy();
            if (_board.System.BatteryMillivolts() < VestStatus.LowBatteryMillivolts)
            {
                throw new RefusedException(Refusal.LowBattery);
            }

            if ((ChannelMask & VestSettings.MicrophoneMask) == 0)
            {
                throw new RefusedException(Refusal.NoSites);
            }

            _store.LastCapture.FreeMemory();
        }

        private SensorCheck CheckSensors(int milliseconds)
        {
            _link.Announce(Stage.Checking, milliseconds);
            return new SensorCheck(Acquire(milliseconds, Stage.Checking), Settings.MainsHz);
        }

        private Take Acquire(int milliseconds, Stage next)
        {
            Bursts bursts = Recorder.Record(_board, AdcRate.Of(Settings.SampleRateHz), Settings.Gains, AdcInput.Pins, milliseconds);

            // At a million instructions a second, a signal takes about as long to work through as to record.
            _link.Announce(next, milliseconds * (Settings.SampleRateHz / 1000));
            return FrameWalker.Walk(bursts, milliseconds, ChannelMask);
        }
    }
}
