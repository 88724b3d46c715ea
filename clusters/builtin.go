package clusters

import (
	"context"
	"fmt"

	"example.com/placebench/internal/catalog"
	"example.com/placebench/internal/policysetup"
	"example.com/placebench/internal/suggest"
)

// BuiltinPolicy returns the option that installs a built-in policy, such as
// "hard", with its default settings. The seed breaks the policy's ties. To a
// policy, each folder under /data in HDFS is one dataset.
func BuiltinPolicy(name string, seed int64) (Option, error) {
	policy, found := policysetup.Named(name)
	if !found {
		return nil, fmt.Errorf("unknown policy %q; %s", name, suggest.Hint(name, catalog.Names(catalog.Policies)))
	}
	// Only a user's own class needs a context and an engine.
	prepared, err := policysetup.Prepare(context.Background(), nil, policy)
	if err != nil {
		return nil, err
	}
	return WithPolicy(prepared.Setup(seed)), nil
}
