/** The built-in policies. They see only {@link placebench.policy}, as a user's own policy does. */
package placebench.policies;
