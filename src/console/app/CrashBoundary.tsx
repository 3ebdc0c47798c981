import { Component, type ReactNode } from 'react';
import { Empty } from '../ui/Empty.js';

interface Props {
  path: string;
  children: ReactNode;
}

/** Keeps a fault in one view from blanking the page. Going to another path clears it. */
export class CrashBoundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidUpdate({ path }: Props): void {
    if (this.state.error && path !== this.props.path) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Empty title="This view could not be shown">
        <p>{this.state.error.message}</p>
        <button onClick={() => location.reload()}>Reload</button>
      </Empty>
    );
  }
}
