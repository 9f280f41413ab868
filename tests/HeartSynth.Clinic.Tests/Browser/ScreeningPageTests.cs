using System.Text.RegularExpressions;
using HeartSynth.Core.Link;
using HeartSynth.Device.Virtual;
using HeartSynth.Synthesis.Parametric;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace HeartSynth.Clinic.Tests.Browser;

public sealed class ScreeningPageTests(Chromium chromium) : BrowserTest(chromium)
{
    [ProgramFact(Chromium.Program)]
    public async Task A_patient_is_found_and_screened_by_keyboard_alone_with_a_countdown_in_real_time()
    {
        await Restart(new VirtualVest(new VirtualVestOptions { RealTime = true }));
        Server.Desks.Practice.Station.Use(vest => vest.Configure(new VestSettings { CaptureSeconds = 10, ChannelMask = 0x90 }));
        await Open("/practice/");
        await Expect(Page.GetByRole(AriaRole.Searchbox)).ToBeFocusedAsync();

        await Page.Keyboard.TypeAsync("ines\n");
        await Expect(Page.GetByLabel("Screen: Inés Inventada")).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("Enter");
        await Sees("All sensors are in contact.");
        await Expect(Page.GetByText("Not in use")).ToHaveCountAsync(6);
        await Page.Keyboard.PressAsync("Enter");

        await Sees("Recording. Keep still and quiet.");
        await Expect(Page.GetByRole(AriaRole.Timer)).ToHaveTextAsync(new Regex("^[3-7]$"));
        await Inspect("countdown");
        await Expect(Heading).ToHaveTextAsync("No murmur heard");
    }

    [ProgramFact(Chromium.Program)]
    public async Task The_third_unsure_result_advises_referral_and_a_normal_one_does_not_cancel_it()
    {
        string patient = await Practice.Register("Eva Ejemplo");
        await Practice.Post("vest/scenario", ("scenario", "NoContact"));
        await Practice.Record(patient);
        await Open((await Practice.Record(patient)).Location);
        await Sees("Try 2 of 3");

        await Press("Record again");
        await Press("Record");
        await Expect(Heading).ToHaveTextAsync("Could not tell after three tries: refer");
        await Inspect("third-unsure");

        await Practice.Post("vest/scenario", ("scenario", "Healthy"));
        await Open((await Practice.Record(patient)).Location);
        await Expect(Heading).ToHaveTextAsync("No murmur heard");
        await Sees("is still open. This result does not cancel it.");
    }

    [ProgramFact(Chromium.Program)]
    public async Task A_pulled_cable_is_explained_and_the_page_recovers_when_it_is_back()
    {
        await Open($"/practice/patients/{await Practice.Register("Eva Ejemplo")}/screen");
        await Sees("All sensors are in contact.");
        Vest.Screened += Pull;

        await Press("Record");
        await Expect(Alert).ToContainTextAsync("Plug its cable back in.");
        await Sees("The vest does not answer.");
        await Inspect("cable");

        Vest.Screened -= Pull;
        Vest.Faults.CablePulled = false;
        await Sees("All sensors are in contact.");
        await Press("Record");
        await Expect(Heading).ToHaveTextAsync("No murmur heard");

        void Pull(object sender, EventArgs e) => Vest.Faults.CablePulled = true;
    }

    [ProgramFact(Chromium.Program)]
    public async Task With_no_vest_a_file_is_dropped_in_and_a_wrong_one_is_explained()
    {
        await Open($"/patients/{await Real.Register()}/screen");
        await Sees("No vest is connected.");
        await Inspect("no-vest");

        await Drop([.. "OggS"u8, .. MadeUp.Noise(99)]);
        await Expect(Alert).ToContainTextAsync("is Ogg audio");
        await Drop(MadeUp.Wav(MadeUp.Heart(PatientKind.Pansystolic)));

        await Expect(Heading).ToHaveTextAsync("Murmur heard: refer");
        await Inspect("file");
        await Press("Español");
        await Expect(Heading).ToHaveTextAsync("Se oye un soplo: derive al paciente");

        Task Drop(byte[] file) => Page.EvaluateAsync("""
            base64 => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))], "heart.wav"));
              document.querySelector("main").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            }
            """, Convert.ToBase64String(file));
    }

    [ProgramFact(Chromium.Program)]
    public async Task A_refused_form_keeps_what_was_typed()
    {
        await Real.Register("Sam Sample");
        await Open("/patients/new");
        await Page.GetByLabel("Full name").FillAsync("sam sample");

        await Press("Save and screen");

        await Expect(Alert).ToContainTextAsync("already registered");
        await Expect(Page.GetByLabel("Full name")).ToHaveValueAsync("sam sample");
        await Open("/nowhere");
        await Inspect("problem");
    }
}
