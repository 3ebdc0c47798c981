import { useToast } from '../ui/ToastProvider.js';

/** Confirms that something was stored, says whether a recalculation follows, and closes the dialog. */
export function useStoredToast(text: string, onClose: () => void): (payload: { job?: unknown }) => void {
  const toast = useToast();
  return ({ job }) => {
    toast({
      text: `${text} ${job ? 'The strategies are being recalculated.' : 'No strategy needs recalculating.'}`,
    });
    onClose();
  };
}
