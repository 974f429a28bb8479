"""Runs jupyter-kernel-test against the registered kernel, with completion, hover and Interrupt."""

import time
import unittest

import jupyter_kernel_test
from jupyter_kernel_test.msgspec_v5 import validate_message

WAIT = 180


class Tropical(jupyter_kernel_test.KernelTests):
    kernel_name = "tropical"
    language_name = "go"
    file_extension = ".go"
    code_hello_world = '%%\nfmt.Println("hello, world")'
    code_stderr = '%%\nfmt.Fprintln(os.Stderr, "oops")'
    code_generate_error = "%%\nundefinedName()"
    code_display_data = [{"code": "%%\nkernel.Show(tropical.Vector{{}})", "mime": m} for m in ("text/html", "text/plain")]

    # GoNB has no pager, history, execute_result, clear_output or is_complete.
    test_pager = test_history = test_execute_result = test_clear_output = test_is_complete = None

    def execute_helper(self, code, **options):
        return super().execute_helper(code, timeout=WAIT, **options)

    def ask(self, request, kind, good):
        """Repeats a request until its reply is good, since gopls starts after the kernel."""
        for _ in range(60):
            request_id = request()
            reply = self.get_non_kernel_info_reply(timeout=WAIT)
            if reply["content"]["status"] == "ok" and good(reply["content"]):
                validate_message(reply, kind, request_id)
                return
            time.sleep(1)
        self.fail(reply["content"])

    def test_completion(self):
        for code, name in [
            ("%%\ntropical.MustSo", "MustSolve"),
            ("%%\nsubst.S", "Start"),
            ("%%\nsubst.", "Start"),  # With no letter, gopls needs to have met the package.
            ('var s = subst.Start(tropical.MustParse("min x"))\n%%\ns.Ne', "Next"),
        ]:
            with self.subTest(code=code):
                self.ask(lambda: self.kc.complete(code), "complete_reply", lambda reply: name in reply["matches"])

    def test_inspect(self):
        code = "%%\ntropical.Verify(nil, nil)"
        self.ask(lambda: self.kc.inspect(code, code.index("rify")), "inspect_reply",
                 lambda reply: "func tropical.Verify(" in str(reply["data"]))

    def test_interrupt(self):
        self.flush_channels()
        self.kc.execute('%%\nfmt.Println("started")\ntime.Sleep(time.Hour)')
        while self.kc.get_iopub_msg(timeout=WAIT)["msg_type"] != "stream":
            pass
        self.km.interrupt_kernel()
        self.assertEqual(self.get_non_kernel_info_reply(timeout=WAIT)["msg_type"], "execute_reply")
        while self.kc.get_iopub_msg(timeout=WAIT)["content"].get("execution_state") != "idle":
            pass
        self.test_execute_stdout()


if __name__ == "__main__":
    unittest.main()
