// Package agent speaks to the long-lived JVM that acts as a cluster's client,
// in JSON lines over one stream.
package agent

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"sync"
)

// None is the arguments or result of an op that has none.
type None struct{}

// Error is a fault inside the cluster, with the log that shows it.
type Error struct {
	Cause string
	Log   string
}

func (e *Error) Error() string { return e.Cause }

type request[A any] struct {
	ID   int64  `json:"id"`
	Op   string `json:"op"`
	Args A      `json:"args"`
}

type reply struct {
	ID     int64           `json:"id"`
	Result json.RawMessage `json:"result"`
	Error  string          `json:"error"`
	Log    string          `json:"log"`
}

// Client is a connection to an agent. Calls may overlap.
type Client struct {
	// alive ends, with the cause, when the cluster or the stream does.
	alive context.Context

	mu       sync.Mutex
	requests io.Writer
	lastID   int64
	waiting  map[int64]chan reply
}

// Connect returns a client whose calls all fail, with alive's cause, once
// alive ends. When the replies end, it calls lost, which must end alive.
func Connect(alive context.Context, requests io.Writer, replies io.Reader, lost func(error)) *Client {
	c := &Client{alive: alive, requests: requests, waiting: map[int64]chan reply{}}
	go func() { lost(c.dispatch(replies)) }()
	return c
}

func (c *Client) dispatch(replies io.Reader) error {
	decoder := json.NewDecoder(replies)
	for {
		var r reply
		if err := decoder.Decode(&r); err != nil {
			return err
		}
		c.mu.Lock()
		if waiter, ok := c.waiting[r.ID]; ok {
			delete(c.waiting, r.ID)
			waiter <- r
		}
		c.mu.Unlock()
	}
}

// Call runs one op and returns its result. A fault inside the op is an [*Error].
func Call[R, A any](ctx context.Context, c *Client, op string, args A) (R, error) {
	var result R
	waiter := make(chan reply, 1)
	c.mu.Lock()
	c.lastID++
	c.waiting[c.lastID] = waiter
	err := json.NewEncoder(c.requests).Encode(request[A]{ID: c.lastID, Op: op, Args: args})
	c.mu.Unlock()
	if err != nil {
		if c.alive.Err() != nil {
			err = context.Cause(c.alive)
		}
		return result, fmt.Errorf("asking the agent to %s: %w", op, err)
	}

	select {
	case <-ctx.Done():
		return result, context.Cause(ctx)
	case <-c.alive.Done():
		return result, context.Cause(c.alive)
	case r := <-waiter:
		if r.Error != "" {
			return result, &Error{Cause: r.Error, Log: r.Log}
		}
		if err := json.Unmarshal(r.Result, &result); err != nil {
			return result, fmt.Errorf("reading the agent's reply to %s: %w", op, err)
		}
		return result, nil
	}
}
