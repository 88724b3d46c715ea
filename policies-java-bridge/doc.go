// Package bridge embeds placebench's Java side (policies, the NameNode
// adapter, the agent and the jobs) and says how a NameNode is to run a policy.
package bridge
