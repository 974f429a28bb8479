"""Runs jupyter-kernel-test against the registered kernel, and interrupts it."""

import unittest

import jupyter_kernel_test

WAIT = 180


class Tropical(jupyter_kernel_test.KernelTests):
    kernel_name = "tropical"
    language_name = "go"
    file_extension = ".go"
    code_hello_world = 'fmt.Println("hello, world")'
    code_stderr = '%%\nfmt.Fprintln(os.Stderr, "oops")'
    code_generate_error = "undefinedName()"
    code_display_data = [{"code": "[1 2; 3 4]", "mime": m} for m in ("text/html", "text/plain", "text/latex")]
    code_inspect_sample = "tropical.Verify"
    completion_samples = [{"text": "subst.Sta", "matches": {"Start"}}, {"text": "[1 2] ⊗ [3; 4].Transp", "matches": {"Transpose"}}]
    complete_code_samples = ["A = [1 2; 3 4]", "for range 2 {\n}"]
    incomplete_code_samples = ["for range 2 {", "A = [1 2"]

    # The kernel has no pager, history, execute_result or clear_output.
    test_pager = test_history = test_execute_result = test_clear_output = None

    def execute_helper(self, code, **options):
        return super().execute_helper(code, timeout=WAIT, **options)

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
