# The fault tests at full length. Each is a target, so that they share the cores.
FAULT_TESTS = faults.test_injected.Injected.test_allocations faults.test_injected.Injected.test_writes \
              faults.test_injected.Injected.test_kills faults.test_injected.Injected.test_a_disk_that_fills_at_any_byte \
              faults.test_kills language.test_logs.Recovery

.PHONY: faults
faults: $(FAULT_TESTS:%=exhaust-%) ## fail every allocation and write of some scripts in turn, and kill the shell at random

exhaust-%: all
	@WEDGE_EXHAUSTIVE=1 $(WITH_BUILD) $(PYTHON) -m unittest --quiet tests.$*
