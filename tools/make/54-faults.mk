.PHONY: faults
faults: all ## fail every allocation and write of some scripts in turn, and kill the shell at random
	@WEDGE_EXHAUSTIVE=1 $(WITH_BUILD) $(PYTHON) -m unittest tests/faults/test_injected.py \
	    tests/faults/test_kills.py tests.language.test_logs.Recovery
