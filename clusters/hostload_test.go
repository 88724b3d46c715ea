package clusters

import "testing"

func TestBusySecondsLeaveOutIdleAndIOWait(t *testing.T) {
	if got, err := busySeconds("cpu  100 200 400 9999 7777 800 1600 3200 50 0\n"); got != 63 || err != nil {
		t.Errorf("got %v, %v; want 63", got, err)
	}
	if _, err := busySeconds("intr 1 2"); err == nil {
		t.Error("another line was read as CPU time")
	}
}
