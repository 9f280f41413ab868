using HeartSynth.Core;
using HeartSynth.Core.Link;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Firmware.Panel
{
    /// <summary>
    /// The lights and the buzzer. Nothing depends on colour or pitch: each answer has a light of its own and a number of beeps.
    /// </summary>
    internal sealed class Display
    {
        private const Lights AllLights = (Lights)((1 << 14) - 1);

        // An answer left lit would pass for the next patient's.
        private const long AnswerMicroseconds = 120_000_000;
        private const long PulseMicroseconds = 4_000_000;
        private const long BlinkMicroseconds = 60_000;

        private readonly Board _board;
        private Lights _shown;
        private Lights _answer;
        private long _answerEndsAt;
        private long _pulsedAt = -PulseMicroseconds;
        private bool _batteryIsLow;
        private bool _failed;

        public Display(Board board)
        {
            _board = board;
        }

        /// <summary>So that a dead light or buzzer is noticed before a patient's answer depends on it.</summary>
        public void TestLamps()
        {
            Show(AllLights);
            Beep(1, 50, 450);
            Show(Lights.Busy);
        }

        /// <summary>Puts the last answer out. The buzzer stays silent, since the microphones would hear it.</summary>
        public void ShowBusy()
        {
            _answer = Lights.None;
            _failed = false;
            Show(Lights.Busy);
        }

        /// <summary>Busy stays lit until the next <see cref="Refresh"/>, because the capture has yet to be stored.</summary>
        public void ShowVerdict(ScreeningResult result)
        {
            // Lost samples are filled in with a flat line, which is not the lead's fault.
            Lights lead = result.Ecg == EcgState.LeadOff && result.Reason != Reason.LostSamples ? Lights.Ecg : Lights.None;
            switch (result.Verdict)
            {
                case Verdict.Normal:
                    Answer(Lights.Normal | lead, Lights.Busy);
                    Beep(1, 400, 0);
                    break;
                case Verdict.Abnormal:
                    Answer(Lights.Refer | lead, Lights.Busy);
                    Beep(3, 400, 200);
                    break;
                default:
                    Answer(Lights.Retry | lead | PoorSites(result), Lights.Busy);
                    Beep(2, 150, 150);
                    break;
            }
        }

        public void ShowPoorContact(Lights sensors)
        {
            Answer(Lights.Retry | sensors, Lights.None);
            Beep(2, 150, 150);
        }

        /// <summary>While a host previews the sensors.</summary>
        public void ShowSensors(Lights sensors) => Answer(sensors, Lights.None);

        public void ShowRefusal(Refusal refusal)
        {
            _batteryIsLow |= refusal == Refusal.LowBattery;
            _failed = refusal != Refusal.LowBattery;
            Answer(Lights.None, _failed ? Lights.Service : Lights.Battery);
            Beep(6, 50, 50);
        }

        /// <summary>Call on every turn of the loop. With no answer to show, Busy blinks to say that the vest is on.</summary>
        public void Refresh(bool needsService)
        {
            long now = _board.Clock.Microseconds();
            if (now - _pulsedAt >= PulseMicroseconds)
            {
                _pulsedAt = now;
                _batteryIsLow = _board.System.BatteryMillivolts() < VestStatus.LowBatteryMillivolts;
            }

            if (now >= _answerEndsAt)
            {
                _answer = Lights.None;
            }

            Show(_answer
                | (_answer == Lights.None && now - _pulsedAt < BlinkMicroseconds ? Lights.Busy : Lights.None)
                | (_batteryIsLow ? Lights.Battery : Lights.None)
                | (_failed || needsService ? Lights.Service : Lights.None));
        }

        /// <summary>The microphones whose fault re-seating may mend.</summary>
        private static Lights PoorSites(ScreeningResult result)
        {
            int sites = 0;
            for (int site = 0; site < result.Sites.Length; site++)
            {
                Reason reason = result.Sites[site] is SiteResult heard ? heard.Reason : Reason.None;
                if (reason == Reason.NoContact || reason == Reason.Clipping || reason == Reason.Noise || reason == Reason.NoSteadyBeat)
                {
                    sites |= 1 << site;
                }
            }

            return (Lights)sites;
        }

        private void Answer(Lights answer, Lights meanwhile)
        {
            _answer = answer;
            _answerEndsAt = _board.Clock.Microseconds() + AnswerMicroseconds;
            Show(answer | meanwhile);
        }

        private void Show(Lights lights)
        {
            if (lights != _shown)
            {
                _shown = lights;
                _board.Panel.Show(lights);
            }
        }

        private void Beep(int count, int soundMs, int silenceMs)
        {
            for (int i = 0; i < count; i++)
            {
                _board.Panel.Buzz(true);
                _board.Clock.Sleep(soundMs);
                _board.Panel.Buzz(false);
                _board.Clock.Sleep(silenceMs);
            }
        }
    }
}
